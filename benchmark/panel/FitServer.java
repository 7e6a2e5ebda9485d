import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.imglib2.img.array.ArrayImgs;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Templates;
import org.eventtemplates.ops.DesignOps;
import org.eventtemplates.ops.WorkflowOps;

/**
 * Fits one problem after another from standard input. It uses only the public ops of the first
 * release, so it compiles against the jar of any release.
 */
public final class FitServer {
  private FitServer() {}

  /** Answers requests until the input ends. */
  public static void main(String[] args) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    System.setOut(System.err);
    while (in.read() == 1) {
      try {
        write(fit(in), out);
      } catch (RuntimeException e) {
        out.writeInt(-1);
        out.writeUTF(e.toString());
      }
      out.flush();
    }
  }

  private static Result fit(DataInputStream in) throws IOException {
    Map<String, String> options = new HashMap<>();
    for (String pair : in.readUTF().split(" ")) {
      options.put(pair.split("=")[0], pair.split("=")[1]);
    }
    long[] shape = new long[in.readInt()];
    int size = 1;
    for (int i = 0; i < shape.length; i++) {
      shape[i] = in.readInt();
      size *= (int) shape[i];
    }
    List<Integer> onsets = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      onsets.add(in.readInt());
      types.add(String.format(Locale.ROOT, "e%02d", in.readInt()));
    }
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = in.readDouble();
    }
    return WorkflowOps.estimate(
        ArrayImgs.doubles(values, shape),
        DesignOps.events(onsets, types),
        options,
        shape.length - 1);
  }

  private static void write(Result result, DataOutputStream out) throws IOException {
    double[][] rows = result.templates().toArray();
    double[][] errors =
        result
            .standardErrors()
            .map(Templates::toArray)
            .orElse(new double[rows.length][rows[0].length]);
    out.writeInt(rows.length * rows[0].length);
    for (double[][] table : new double[][][] {rows, errors}) {
      for (double[] row : table) {
        for (double value : row) {
          out.writeDouble(value);
        }
      }
    }
    out.writeInt(result.report().events().size());
    for (EventSummary type : result.report().events().values()) {
      out.writeDouble(type.pValue().orElse(Double.NaN));
    }
    out.writeInt(result.report().warnings().size());
    for (String warning : result.report().warnings()) {
      out.writeUTF(warning);
    }
  }
}
