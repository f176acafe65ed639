/** Finds the control triangles that define a space's B-splines. */
package org.trispline.space.internal.control;
