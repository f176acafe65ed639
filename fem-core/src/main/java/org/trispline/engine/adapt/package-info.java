/** The one loop that solves, estimates, marks and refines, and the rules that drive it to a tolerance. */
package org.trispline.engine.adapt;
