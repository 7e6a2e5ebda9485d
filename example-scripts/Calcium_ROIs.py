#@ File (label="Movie (leave empty to simulate one)", required=false, persist=false) movie
#@ File (label="Events table", required=false, persist=false) events
#@ File (label="ROI set (.zip; leave empty for a grid)", required=false, persist=false) roiFile
#@ Integer (label="ROIs across the grid", value=4) across
#@ String (label="Window (s)", value="-0.5,3") window
#@ CommandService commands
#@output String best

# Fits the mean trace of each ROI of a calcium movie, and names the ROI that responds most.

from ij import IJ
from ij.gui import OvalRoi, Roi
from jarray import array
from org.eventtemplates.command import EstimateTemplates, SimulateRecording

inputs = {"window": window, "method": "joint"}
if movie and movie.isFile():
    image = IJ.openImage(movie.getPath())
    inputs["events"] = events
else:
    shown = commands.run(SimulateRecording, False, {"kind": "movie"}).get().getOutput("displays")
    image = shown.images()[0]
    inputs["eventsTable"] = list(shown.tables().values())[0]
inputs["image"] = image

if roiFile and roiFile.isFile():
    inputs["roiFile"] = roiFile
else:
    step = image.getWidth() // across
    rois = [OvalRoi(x * step, y * step, step, step)
            for y in range(image.getHeight() // step) for x in range(across)]
    inputs["rois"] = array(rois, Roi)

templates = commands.run(EstimateTemplates, True, inputs).get().getOutput("result").templates()

channels = templates.channels()
strongest = max(range(len(channels)), key=lambda c: max(templates.waveform(0, c)))
best = channels[strongest].name()
print(u"%s responds most to %s" % (best, templates.terms()[0].name()))
