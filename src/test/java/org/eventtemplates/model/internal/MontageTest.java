package org.eventtemplates.model.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Position;
import org.eventtemplates.model.Templates;
import org.eventtemplates.testing.SharedData;
import org.junit.jupiter.api.Test;

class MontageTest {
  private static double degrees(Position place, double x, double y, double z) {
    double dot = place.x() * x + place.y() * y + place.z() * z;
    double own = place.x() * place.x() + place.y() * place.y() + place.z() * place.z();
    return Math.toDegrees(Math.acos(Math.min(1, dot / Math.sqrt(own * (x * x + y * y + z * z)))));
  }

  private static Templates over(List<Channel> channels) {
    return Templates.of(Collections.emptyList(), 1, channels, new double[0][]);
  }

  private static List<Channel> named(String names) {
    return Arrays.stream(names.split(" "))
        .map(n -> new Channel(n, ""))
        .collect(Collectors.toList());
  }

  /** The directions are those of a maker's cap, MNE-Python's easycap-M1. */
  @Test
  void namesLieWhereACapHasThem() {
    String[] names = {"Fp1", "AF3", "F3", "F6", "FC1", "FT9", "CP6", "PO7", "O2", "Iz"};
    double[][] cap = {
      {-309, 950, -35}, {-406, 871, 276}, {-545, 673, 500}, {729, 634, 259}, {-375, 375, 848},
      {-862, 280, -423}, {888, -341, 309}, {-587, -809, -35}, {309, -950, -35}, {0, -906, -423}
    };
    for (int i = 0; i < names.length; i++) {
      Position place = ElectrodeNames.position(names[i]).get();
      assertEquals(0, degrees(place, cap[i][0], cap[i][1], cap[i][2]), 7, names[i]);
    }
  }

  @Test
  void recordersSpellingsAreUnderstoodAndOtherNamesAreNot() {
    String[][] same = {{"EEG Fp1-Ref", "FP1"}, {"Fc5.", "FC5"}, {"T5", "P7"}, {"C3-M2", "c3"}};
    for (String[] pair : same) {
      assertEquals(ElectrodeNames.position(pair[1]).get(), ElectrodeNames.position(pair[0]).get());
    }
    assertTrue(ElectrodeNames.position("FCC3h").isPresent());
    for (String name : "Fp1-F7 roi3 C11 T1 O5 A1 V1 ch2".split(" ")) {
      assertFalse(ElectrodeNames.position(name).isPresent(), name);
    }
  }

  @Test
  void numberedChannelsThatLookStandardMakeNoMontage() {
    List<Channel> numbered = new ArrayList<>(Channel.numbered("C", 32, ""));
    assertTrue(Montage.of(over(numbered.subList(0, 8))).isEmpty());
    numbered.addAll(Channel.numbered("F", 32, ""));
    assertTrue(Montage.of(over(numbered)).isEmpty());
    assertEquals(8, Montage.of(over(named("Fz Cz P3 Pz P4 PO7 Oz PO8 HEOG"))).get(0).size());
  }

  @Test
  void ownPositionsWinOverNamesWhateverTheirOriginAndUnit() {
    List<Channel> standard = named("Fz Cz C3 C4 P3 Pz P4 Oz T7 T8");
    List<Channel> mirrored = new ArrayList<>();
    for (Channel channel : standard) {
      Position p = ElectrodeNames.position(channel.name()).get();
      mirrored.add(channel.at(Position.of(3 - 90 * p.x(), 90 * p.y(), 40 + 90 * p.z()).get()));
    }
    Montage byName = Montage.of(over(standard)).get(0);
    Montage byPlace = Montage.of(over(mirrored)).get(0);
    assertTrue(byName.x(2) < 0 && byName.y(0) > 0);
    for (int i = 0; i < standard.size(); i++) {
      assertEquals(-byName.x(i), byPlace.x(i), 1e-9);
      assertEquals(byName.y(i), byPlace.y(i), 1e-9);
    }
  }

  /** MNE-Python reads these directions for F3. */
  @Test
  void eeglabAndBrainVisionFilesGivePositions() {
    assertEquals(0, degrees(f3("recordings/eeglab_data/eeglab_data.set"), -567, 677, 469), 0.1);
    assertEquals(
        0,
        degrees(f3("formats/brainvision/bv_export_bv_txt_bin_vector.vhdr"), -545, 673, 500),
        0.1);
  }

  private static Position f3(String file) {
    ReadOptions options = ReadOptions.DEFAULT.withChannels(Collections.singletonList("F3"));
    return Recordings.read(SharedData.file(file), options, Monitor.SILENT)
        .channels()
        .get(0)
        .position()
        .get();
  }
}
