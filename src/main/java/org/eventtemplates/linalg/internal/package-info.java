/**
 * Matrices of thousands of rows that are never stored. They are made of blocks, one for each pair
 * of terms, in which an entry differs from the one above and to its left by a term of low rank.
 */
package org.eventtemplates.linalg.internal;
