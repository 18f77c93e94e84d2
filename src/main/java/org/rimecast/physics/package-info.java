/**
 * Pure SI functions and their constants. Each has a twin of the same name in {@code kernels/}.
 * "ZSL" is Zawadzki, Szyrmer and Laroche (2000), and numbers such as (A6) are its equations.
 * Internal: see docs/development.md.
 */
package org.rimecast.physics;
