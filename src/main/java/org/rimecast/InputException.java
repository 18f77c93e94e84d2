package org.rimecast;

/** Input that cannot be used. The message names the file, the place and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * @param place the file, with the line or variable where there is one
   * @param problem what is wrong, with no full stop
   * @param cure what the user can do about it, as a sentence with no full stop
   */
  public InputException(Object place, String problem, String cure) {
    super(place + ": " + problem + ". " + cure + ".");
  }
}
