#@ File (label="Recording (leave empty to simulate one)", required=false, persist=false) recording
#@ String (label="Window (s)", value="-0.5,0.49", persist=false) window
#@ CommandService commands
#@output Double peak

// Fits a recording through SciJava, shows the templates, and takes a number from them.

import org.eventtemplates.command.EstimateTemplates
import org.eventtemplates.command.SimulateRecording

def inputs = [window: window, method: "joint"]
if (recording?.isFile()) {
    inputs.recording = recording
} else {
    inputs.data = commands.run(SimulateRecording, false, [seed: 1]).get().getOutput("data")
}

// "true" opens the windows; "false" only computes.
def templates = commands.run(EstimateTemplates, true, inputs).get().getOutput("result").templates()

def firstType = templates.terms()[0].name()
peak = (0..<templates.channels().size()).collect { templates.waveform(0, it).toList().max() }.max()
println "The response to $firstType peaks at $peak"
