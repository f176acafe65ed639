/** Prepares the command's jar while it is built. Nothing here is shipped. */
package org.trispline.cli.build;
