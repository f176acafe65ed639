/** What the engine does with a mesh and callers do not: cutting it along data, storing it, and limiting its size. */
package org.trispline.engine.mesh;
