/**
 * Observations as plain SI values, whatever file they came from. Internal: see docs/development.md.
 */
package org.rimecast.observation;
