/** File formats, to and from plain values. Internal: see docs/development.md. */
package org.rimecast.io;
