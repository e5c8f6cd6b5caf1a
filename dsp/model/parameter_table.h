// The one table of parameters. Their ids, the plugin's parameters, the command line's flags and the presets'
// keys are all made from it. A row has the id, whether it is live, the first version of the preset format
// that had it, and its description.
//
// Hosts list them in this order, so a new one goes last. They store a control's position, so a released range
// or curve must never change.

CAUCHY_PARAMETER(mix, live, 1,
                 number("mix", "Mix", {0, 100, 100, "%", 1}, "How much of the output is the convolved sound"))
CAUCHY_PARAMETER(gain, live, 1,
                 number("gain", "Output Gain", {-48, 24, 0, "dB", 2}, "The level of the output, wet and dry"))
CAUCHY_PARAMETER(bypass, live, 1, toggle("bypass", "Bypass", "Pass the input through unchanged"))
CAUCHY_PARAMETER(normalize, setting, 1,
                 choice("normalize", "Normalize", normalizeWords, 1,
                        "Make pink noise as loud out as in: full always does, safe only ever turns down"))
CAUCHY_PARAMETER(
    align, setting, 1,
    toggle(
        "align", "Align",
        "For linear-phase filters: count the delay to the peak as latency, and delay the dry sound to match"))
CAUCHY_PARAMETER(start, setting, 1,
                 number("start", "Start", {0, 100, 0, "%", 3},
                        "Cut away the impulse response before this point"))
CAUCHY_PARAMETER(end, setting, 1,
                 number("end", "End", {0, 100, 100, "%", 3},
                        "Cut away the impulse response after this point"))
CAUCHY_PARAMETER(fadeIn, setting, 1,
                 number("fade-in", "Fade In", {0, 10000, 0, "ms", 1, 4}, "Fade in from the start"))
CAUCHY_PARAMETER(fadeOut, setting, 1,
                 number("fade-out", "Fade Out", {0, 10000, 0, "ms", 1, 4}, "Fade out towards the end"))
CAUCHY_PARAMETER(trimSilence, setting, 1,
                 toggle("trim-silence", "Trim Silence", "Drop the silence before the first sound"))
CAUCHY_PARAMETER(preDelay, live, 1,
                 number("pre-delay", "Pre-Delay", {0, ToneControls::maxPreDelayMs, 0, "ms", 2, 3},
                        "Delay the convolved sound"))
CAUCHY_PARAMETER(decay, setting, 1,
                 number("decay", "Decay", {25, 200, 100, "%", 1}, "Make the decay time shorter or longer"))
CAUCHY_PARAMETER(stretch, setting, 1,
                 number("stretch", "Stretch", {50, 200, 100, "%", 1},
                        "Stretch the impulse response in time, like a larger or smaller room"))
CAUCHY_PARAMETER(reverse, setting, 1, toggle("reverse", "Reverse", "Play the impulse response backwards"))
CAUCHY_PARAMETER(lowCut, live, 1,
                 number("low-cut", "Low Cut", {0, 8000, 0, "Hz", 0, 4, true},
                        "Cut the convolved sound below this frequency"))
CAUCHY_PARAMETER(highCut, live, 1,
                 number("high-cut", "High Cut", {200, 22000, 22000, "Hz", 0, 2.5, true},
                        "Cut the convolved sound above this frequency"))
CAUCHY_PARAMETER(width, live, 1,
                 number("width", "Width", {0, 200, 100, "%", 1}, "The stereo width of the convolved sound"))
CAUCHY_PARAMETER(minimumPhase, setting, 1,
                 toggle("minimum-phase", "Minimum Phase",
                        "Keep the frequency response of a filter or cabinet, and remove its delay"))
CAUCHY_PARAMETER(eqPhase, setting, 1,
                 choice("eq-phase", "EQ Phase", phaseWords, 0,
                        "The phase of the filter made from an EQ curve"))
CAUCHY_PARAMETER(transform, setting, 1,
                 choice("transform", "Transform", transformWords, 0,
                        "The transform that the engine runs on; both sound the same, and fft is faster"))
CAUCHY_PARAMETER(latency, setting, 1,
                 choice("latency", "Latency", latencyWords, 0,
                        "Frames of delay to allow, in return for less CPU"))
CAUCHY_PARAMETER(decayLow, setting, 2,
                 number("decay-low", "Low Decay", {25, 200, 100, "%", 1},
                        "Make the decay time shorter or longer below the low crossover"))
CAUCHY_PARAMETER(decayHigh, setting, 2,
                 number("decay-high", "High Decay", {25, 200, 100, "%", 1},
                        "Make the decay time shorter or longer above the high crossover"))
CAUCHY_PARAMETER(lowCrossover, setting, 2,
                 number("low-crossover", "Low Crossover", {50, 2000, 250, "Hz", 0, 3},
                        "The frequency below which the low decay works"))
CAUCHY_PARAMETER(highCrossover, setting, 2,
                 number("high-crossover", "High Crossover", {500, 16000, 4000, "Hz", 0, 2.5},
                        "The frequency above which the high decay works"))
CAUCHY_PARAMETER(combine, setting, 2,
                 choice("combine", "Combine", combineWords, 0,
                        "Mix the two impulse responses, or play the first into the second"))
CAUCHY_PARAMETER(blend, setting, 2,
                 number("blend", "Blend", {0, 100, 50, "%", 1},
                        "How much of a blend is the second impulse response"))
CAUCHY_PARAMETER(match, setting, 2,
                 toggle("match", "Match",
                        "Line the second of a blend up with the first, in time and polarity"))
CAUCHY_PARAMETER(ir2Delay, setting, 2,
                 number("ir2-delay", "IR 2 Delay", {-25, 25, 0, "ms", 3},
                        "Delay the second of a blend, or with a negative time the first"))
CAUCHY_PARAMETER(ir2Invert, setting, 2,
                 toggle("ir2-invert", "IR 2 Invert", "Invert the polarity of the second of a blend"))
CAUCHY_PARAMETER(irPan, setting, 2,
                 number("ir-pan", "IR 1 Pan", {-100, 100, 0, "%", 0},
                        "Move the first of a blend to the left or right"))
CAUCHY_PARAMETER(ir2Pan, setting, 2,
                 number("ir2-pan", "IR 2 Pan", {-100, 100, 0, "%", 0},
                        "Move the second of a blend to the left or right"))
