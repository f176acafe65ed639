/** What computes behind the exported packages. Callers cannot see it, and any of it may change between releases. */
package org.trispline.engine;
