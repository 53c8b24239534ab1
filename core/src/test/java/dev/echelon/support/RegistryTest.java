package dev.echelon.support;

import static dev.echelon.support.Registry.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.echelon.catalog.Choice;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryTest {
  private static final Registry<Double> AREAS =
      new Registry<>(
          "shape",
          List.of(
              entry("point", "Nothing", given -> 0.0),
              entry("box:W,H", "A rectangle", given -> given.integer(0, 2) * given.real(1, 0.5))));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      point      | 0
      box        | 1
      ' BOX:6 '  | 3
      box:3,1e1  | 30
      """)
  void anEntryGetsItsValuesOrItsDefaults(String text, double area) {
    assertThat(AREAS.create(text)).isEqualTo(area);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bix       | did you mean box?
      hexagon   | choose from point, box
      point:1   | point takes no parameters, but got '1'
      box:1,2,3 | box takes at most 2 parameters, but got '1,2,3'
      box:1.5   | box needs a whole number after its colon, not '1.5'
      box:1,x   | box needs a number after its colon, not 'x'
      """)
  void aWrongTextIsExplained(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AREAS.create(text))
        .withMessageEndingWith(message);
  }

  @Test
  void theChoicesDescribeTheEntriesInOrder() {
    Choice box = AREAS.choices().get(1);

    assertThat(AREAS.choices()).extracting(Choice::name).containsExactly("point", "box");
    assertThat(box.parameters()).containsExactly("W", "H");
    assertThat(box.summary()).isEqualTo("A rectangle");
    assertThat(box).hasToString("box:W,H");
  }

  @Test
  void aNameCannotHideAnother() {
    List<Registry.Entry<Integer>> twice =
        List.of(entry("a", "", given -> 1), entry("a:K", "", given -> 2));

    assertThatIllegalArgumentException().isThrownBy(() -> new Registry<>("letter", twice));
  }
}
