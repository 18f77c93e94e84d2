/** The Java back end: threaded, and needing nothing native. Internal: see docs/development.md. */
package org.rimecast.cpu;
