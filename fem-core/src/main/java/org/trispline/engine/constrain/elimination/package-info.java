/** Rotates linear constraints between unknowns until each is one unknown, and takes those out of a system. */
package org.trispline.engine.constrain.elimination;
