/** Evaluates lowered expressions at points: in a triangle, along an edge, or anywhere. */
package org.trispline.engine.assemble.point;
