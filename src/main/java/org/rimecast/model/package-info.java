/** The time loop, its winds and its boundaries. Internal: see docs/development.md. */
package org.rimecast.model;
