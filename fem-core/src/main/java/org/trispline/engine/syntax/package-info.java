/** The grammar that formulas and forms share, and messages that point into the text. */
package org.trispline.engine.syntax;
