/** Geometry and fields. Internal: see docs/development.md. */
package org.rimecast.grid;
