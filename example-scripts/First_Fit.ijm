#@ File (label="Recording (leave empty to simulate one)", required=false, persist=false) recording
#@ String (label="Window (s)", value="-0.5,0.49") window

// Fits every event type of a recording that carries its own events, and shows the templates.
// Record your own line with Plugins > Macros > Record.

if (File.isFile(recording)) {
    run("Open Recording...", "recording=&recording");
} else {
    run("Simulate Recording...", "seed=1");
}
// With no recording in its options, the command uses the active window.
run("Estimate Templates...", "window=&window method=joint");
