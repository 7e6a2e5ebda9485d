#@ File (label="Recording (leave empty to simulate one)", required=false, persist=false) recording
#@ Integer (label="First lag (samples)", value=-50) firstLag
#@ Integer (label="Last lag (samples)", value=49) lastLag
#@ CommandService commands
#@output Double gain

// Each step of a fit as an op. Any ImgLib2 array or view can take the place of "signal".

import org.eventtemplates.command.OpenRecording
import org.eventtemplates.command.SimulateRecording
import org.eventtemplates.ops.*

def opened = recording?.isFile()
        ? commands.run(OpenRecording, false, [recording: recording])
        : commands.run(SimulateRecording, false, [phi: 0.6])
def data = opened.get().getOutput("data")
def signal = ArrayOps.array(data)

// Your own events: DesignOps.events([120, 310, 480], ["flash", "tone", "flash"])
def design = DesignOps.drift(DesignOps.design(signal, data.events(), firstLag, lastLag), "linear")
def noise = NoiseOps.residual(signal, design)
def templates = EstimatorOps.joint(signal, design, noise)
def errors = UncertaintyOps.standardErrors(templates, noise)
def predicted = FitOps.predict(design, templates)

// The paper's method learns a kernel. The kernel [0] penalizes nothing, as in least squares.
def kernel = EstimatorOps.sureKernel(signal, design, noise).kernel()
gain = FitOps.risk(signal, design, noise, [0]) - FitOps.risk(signal, design, noise, kernel)
println "Kernel $kernel lowers the expected squared error by $gain"
println "p-values: ${UncertaintyOps.pValues(templates, noise)}"

// In the view of one term, the time coordinate is the lag.
def type = templates.names()[0]
long[] start = templates.term(type).minAsLongArray()
println "$type at $start: ${templates.term(type).getAt(start)} +/- ${errors.term(type).getAt(start)}"
println "The prediction has the shape ${predicted.dimensionsAsLongArray()}"
