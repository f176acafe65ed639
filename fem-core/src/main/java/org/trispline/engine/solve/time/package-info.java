/** Runs in time: the schemes, the choice of their steps, and what the data do between those. */
package org.trispline.engine.solve.time;
