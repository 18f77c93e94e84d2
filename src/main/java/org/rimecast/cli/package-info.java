/** The commands: each parses, calls and prints. Internal: see docs/development.md. */
package org.rimecast.cli;
