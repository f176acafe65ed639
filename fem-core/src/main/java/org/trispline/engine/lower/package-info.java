/** Turns expressions into one graph of scalar operations, and differentiates that in space and time. */
package org.trispline.engine.lower;
