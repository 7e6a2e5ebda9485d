package org.eventtemplates.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

class ElectrodePositionsTest {
  @TempDir Path folder;

  @Test
  void eeglabsXPointsToTheNose() throws IOException {
    Struct eeg = EeglabFiles.dataset(MatlabType.Single, 20, 1);
    eeg.getStruct("chanlocs").set("Y", 1, Mat5.newScalar(2)).set("Z", 1, Mat5.newScalar(3));
    List<Channel> channels =
        new Reading(
                EeglabFiles.save(
                    folder.resolve("a.set"), eeg, false, true, ByteOrder.LITTLE_ENDIAN))
            .recording.channels();
    assertEquals(Position.of(-2, 1, 3), channels.get(1).position());
    assertFalse(channels.get(2).position().isPresent());
  }

  @Test
  void brainVisionsAnglesPutFp1FrontLeft() throws IOException {
    Path file = BrainVisionFiles.binary(folder, "INT_16", true, 20);
    Reading.replace(
        file, "[Channel Infos]", "[Coordinates]\nCh1=1,-90,-72\nCh2=0,0,0\n[Channel Infos]");
    List<Channel> channels = new Reading(file).recording.channels();
    assertEquals(-0.309, channels.get(0).position().get().x(), 1e-3);
    assertEquals(0.951, channels.get(0).position().get().y(), 1e-3);
    assertFalse(channels.get(1).position().isPresent());
  }
}
