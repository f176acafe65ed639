/** An equation as it was stated, and as checked scalar terms with their derivatives. It needs no mesh. */
package org.trispline.engine.lower.weak;
