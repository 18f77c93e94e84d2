/** The reference cases of {@code validation/}. Internal: see docs/development.md. */
package org.rimecast.validation;
