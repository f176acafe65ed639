/** The numbers, lists and texts of trispline's own binary files. Their bytes never change. */
package org.trispline.engine.support.binary;
