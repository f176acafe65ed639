/**
 * Small tools that every layer shares: parallel loops, vectorised rows, numbers as text, and safe file access. They
 * know nothing of finite elements.
 */
package org.trispline.engine.support;
