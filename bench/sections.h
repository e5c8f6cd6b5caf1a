#pragma once

// Each prints one or more Markdown tables.

namespace cauchy::bench {

/// CPU and worst call beside the peers. It also draws performance.svg in the working folder.
void comparePeers();

/// Dense matrices beside zita-convolver.
void compareMatrices();

/// Many instances called in turn, as in a real project.
void compareProjects();

/// The kernels' transforms beside FFTW's, and the processor's multiply-add peak.
void compareTransforms();

/// What channels, silence, length, latency, loading and the plugin cost.
void measureCosts();

/// Speed and memory over an hour of sound with changes.
void measureSoak();

/// What the open editor costs. It needs a display.
void measureEditor();

/// Room correction beside drc and the plain inverse.
void compareCorrections();

/// The times to which the planner's cost model is fitted.
void measureModel();

/// How the time and the error of the plain Fourier family grow.
void measureGrowth();

} // namespace cauchy::bench
