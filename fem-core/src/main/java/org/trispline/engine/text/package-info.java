/** Tables and users' text in each text format. The reports and the command line share this part. */
package org.trispline.engine.text;
