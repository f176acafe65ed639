/** Numbers that are read from a solution: integrals, derived fields, and errors against a known or a finer solution. */
package org.trispline.measure;
