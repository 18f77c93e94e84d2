package org.rimecast.study;

import java.util.function.Consumer;
import org.rimecast.model.Backend;

/** The back ends of this machine, for the commands that list or compare them. Internal. */
public final class Machines {
  private Machines() {}

  /** Opens the back end that a choice leads to. */
  public static Backend open(Hardware hardware, Consumer<String> say) {
    return hardware.open(say);
  }

  /** The threads that a choice allows. */
  public static int threads(Hardware hardware) {
    return hardware.threads();
  }
}
