/**
 * The one loop that solves, estimates, marks and refines, and the rules that drive it to a tolerance. It serves
 * trispline's own layers, and may change between releases.
 */
package org.trispline.adapt;
