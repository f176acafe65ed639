/** What the solvers share: dense loops, scaling, and the checks of a solution. */
package org.trispline.engine.sparse.internal;
