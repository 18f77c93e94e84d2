package org.rimecast.opencl;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns a record into an OpenCL struct: its declaration and its contents. Both come from the
 * record's components, so they cannot disagree. A double becomes a float, and every member has four
 * bytes, so there is no padding.
 */
final class Structs {
  private Structs() {}

  static String declare(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents())
        .map(member -> "  " + typeName(member.getType()) + " " + member.getName() + ";\n")
        .collect(Collectors.joining("", "typedef struct {\n", "} " + type.getSimpleName() + ";\n"));
  }

  private static String typeName(Class<?> type) {
    return type.isRecord() ? type.getSimpleName() : type == double.class ? "float" : "int";
  }

  /** The words of an array of structs. */
  static int[] pack(List<? extends Record> records) {
    return records.stream().flatMapToInt(Structs::words).toArray();
  }

  private static IntStream words(Object value) {
    if (value instanceof Double number) {
      return IntStream.of(Float.floatToIntBits(number.floatValue()));
    }
    if (value instanceof Integer number) {
      return IntStream.of(number);
    }
    if (value instanceof Boolean flag) {
      return IntStream.of(flag ? 1 : 0);
    }
    if (value instanceof Enum<?> choice) {
      return IntStream.of(number(choice));
    }
    return Arrays.stream(value.getClass().getRecordComponents())
        .flatMapToInt(member -> words(read(member, value)));
  }

  /** The number by which the kernels know an enum's constant. */
  @SuppressWarnings("EnumOrdinal") // The kernels' names are generated from the same order.
  static int number(Enum<?> choice) {
    return choice.ordinal();
  }

  private static Object read(RecordComponent member, Object record) {
    try {
      return member.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + member, e);
    }
  }
}
