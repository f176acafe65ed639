/** How the layers above a problem run it under error control, and watch it. */
package org.trispline.engine.problem;
