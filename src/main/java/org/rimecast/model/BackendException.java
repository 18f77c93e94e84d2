package org.rimecast.model;

import org.jspecify.annotations.Nullable;

/** A back end that is absent or has failed. The message says what the user can do. */
public final class BackendException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BackendException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
