/**
 * Random problems with known answers, run through the command with its defaults. A {@code Family} draws them, and each
 * group of families has a file. No true value comes from trispline.
 */
package org.trispline.benchmarks.defaults;
