#@ File (label="Folder of recordings (leave empty to simulate one)", style="directory", required=false, persist=false) folder
#@ File (label="Result folder (leave empty for a temporary one)", style="directory", required=false, persist=false) results
#@ String (label="Window (s)", value="-0.5,0.49") window
#@ CommandService commands
#@output Integer fitted

// Fits every recording in a folder and averages them. It needs no display:
//   ./fiji-linux-x64 --headless --run Headless_Folder.groovy 'folder="study",results="out"'

import org.eventtemplates.command.FitBatch
import org.eventtemplates.command.SimulateRecording

def out = results ?: File.createTempDir()
def study = folder
if (study == null) {
    // Three simulated subjects, listed in a manifest.
    def data = File.createTempDir()
    study = new File(data, "manifest.tsv")
    study.text = "id\trecording\tevents\n"
    (1..3).each { n ->
        commands.run(SimulateRecording, false, [seed: n, out: new File(data, "s$n")]).get()
        study << "s$n\ts$n/recording.csv\ts$n/events.tsv\n"
    }
}

def inputs = [study: study, window: window, method: "joint",
              out: new File(out, "each"), group: new File(out, "mean")]
def outcomes = commands.run(FitBatch, false, inputs).get().getOutput("outcomes")

fitted = outcomes.count { it.report().isPresent() }
println "$fitted of ${outcomes.size()} recordings have a result in $out"
