package org.rimecast.model;

/** A place where the model's steps are computed. */
public interface Backend extends AutoCloseable {
  /** {@code opencl} or {@code cpu}. */
  String name();

  /** The hardware and how it is used, in a few words. */
  String device();

  /** Takes a copy of a state, which then lives with the back end until the stepper is closed. */
  Stepper load(Setup setup, State initial);

  @Override
  void close();

  /** One run's state on a back end. */
  interface Stepper extends AutoCloseable {
    /** Sets the forcing that the next steps blend between. Both are the same object when steady. */
    void force(Forcing earlier, Forcing later);

    /**
     * Tallies the inflow, then does transport, microphysics and fall. It need not wait for them.
     *
     * @param blend the weight of the later forcing, from 0 to 1
     */
    void step(double blend);

    /** The column totals now. The tallies among them start again from zero. */
    Columns columns();

    /** A copy of the state now. */
    State state();

    @Override
    void close();
  }
}
