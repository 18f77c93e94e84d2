package org.rimecast.model;

import java.util.Arrays;
import java.util.List;
import org.rimecast.grid.Field;
import org.rimecast.grid.Grid;
import org.rimecast.physics.Level;

/**
 * The prognostic fields. Water is in kg kg-1.
 *
 * @param warming the temperature less its level's, K: a float near 268 K would drop small changes
 */
public record State(Field warming, Field vapor, Field cloud, Field ice, Field snow, Field rain) {
  public static final int WARMING = 0;
  public static final int VAPOR = 1;
  public static final int CLOUD = 2;
  public static final int ICE = 3;
  public static final int SNOW = 4;
  public static final int RAIN = 5;
  public static final int FIELDS = 6;

  /** A state that is zero everywhere. */
  public static State blank(Grid grid) {
    return new State(
        new Field(grid),
        new Field(grid),
        new Field(grid),
        new Field(grid),
        new Field(grid),
        new Field(grid));
  }

  /** The levels' own air, with no condensate. */
  public static State clear(Grid grid, List<Level> levels) {
    State state = blank(grid);
    for (int k = 0; k < grid.nz(); k++) {
      int first = grid.index(0, 0, k);
      float vapor = (float) levels.get(k).vapor();
      Arrays.fill(state.vapor.values(), first, first + grid.columns(), vapor);
    }
    return state;
  }

  /** The fields, in the order of the constants above. */
  public List<Field> fields() {
    return List.of(warming, vapor, cloud, ice, snow, rain);
  }
}
