#pragma once

#include "dsp/core/background_job.h"
#include "plugin/editor/controls/file_picker.h"
#include "plugin/processor.h"

namespace cauchy::ui {

/// The ways to another IR in one slot, and where among the files the user is.
class IrLoader {
public:
    using Files = FilePicker::Files;

    IrLoader(Processor& processor, FilePicker& picker, Slot slot)
        : processor_(processor), picker_(picker), slot_(slot) {}

    [[nodiscard]] Slot slot() const { return slot_; }

    /// Once a frame.
    void advance();
    [[nodiscard]] bool isBusy() const { return folder_.isUnderWay(); }

    /// One IR, or a set of files that make one.
    void load(const Files& files);

    /// The same, or a preset.
    void open(const Files& files);
    void askForFiles();
    void empty();

    /// To the next (1) or the previous (-1) IR in the folder, round the ends. An IR that came from no file
    /// steps through the factory presets, or through their IRs alone where there are two.
    void step(int direction);

    [[nodiscard]] Files playing() const;

    /// The files last asked for, even if they are still loading or were refused. Else those that play.
    [[nodiscard]] Files position() const;

private:
    void stepThroughFactory(int direction);
    void put(std::function<SharedSource()> makeSource);

    Processor& processor_;
    FilePicker& picker_;
    Slot slot_;

    int factoryIr_ = -1;
    int steps_ = 0; ///< that wait for the folder to be read
    BackgroundJob<Files> folder_;
};

} // namespace cauchy::ui
