/** Reads tables of numbers as spreadsheets save them or people type them, before their meaning is known. */
package org.trispline.engine.support.table;
