/** Timing of the back ends. Internal: see docs/development.md. */
package org.rimecast.bench;
