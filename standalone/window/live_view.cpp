#include "standalone/window/live_view.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "standalone/systems/machine_audio.h"
#include "standalone/window/platform.h"

namespace cauchy::ui {
namespace {

constexpr int ticksPerSecond = 10;
constexpr int ticksPerSave = 3 * ticksPerSecond;

// The remedies that notices offer.
constexpr const char* turnUpLabel = "Turn up again";
constexpr const char* keepLabel = "Keep as output filter";
constexpr const char* chooseLabel = "Choose";
constexpr const char* restartLabel = "Restart Cauchy";

/// The effect itself, since JUCE's buses have an order of their own, and not every set of speakers.
AudioPath::Host hostOf(Effect& effect, const Guards& guards) {
    return {[&effect](const StreamFormat& format) { effect.prepare(format); },
            [&effect](float* const* channels, int frames) { effect.process(channels, channels, frames); },
            guards};
}

/// A name that no file has yet, in the user's music folder. Throws Error.
std::filesystem::path newInMusicFolder(const juce::String& kind, const juce::String& extension = ".wav") {
    const juce::File folder =
        juce::File::getSpecialLocation(juce::File::userMusicDirectory).getChildFile("Cauchy");
    const juce::String name = kind + juce::Time::getCurrentTime().formatted(" %Y-%m-%d %H.%M.%S");
    std::filesystem::path file =
        pathFromUtf8(folder.getNonexistentChildFile(name, extension).getFullPathName().toStdString());
    std::error_code cause;
    std::filesystem::create_directories(file.parent_path(), cause);
    if (cause)
        failToWrite(file, cause);
    return file;
}

} // namespace

template <typename Action>
void LiveView::showingFailure(const Action& action) {
    try {
        action();
    } catch (const std::exception& error) {
        tell(SessionMessage{SessionMessage::Kind::failure, error.what()});
    }
}

LiveView::LiveView(Processor& processor, Autosave& autosave, const Guards& guards,
                   std::function<void()> restart)
    : autosave_(autosave), restart_(std::move(restart)), editor_(processor), audioForm_([this] {
          forgetAudioFailures();
          session_.reopen();
          return session_.audio().devices();
      }),
      correctionForm_([this] {
          picker_.open({.title = "Choose the microphone's calibration",
                        .onChosen = [this](const FilePicker::Files& files) {
                            showingFailure([&] { correctionForm_.setMicrophone(files.front()); });
                        }});
      }),
      session_(processor.effect(), machineAudio(), hostOf(processor.effect(), guards),
               autosave.settingsAtStart(), [this](const SessionMessage& message) { tell(message); }) {
    setLookAndFeel(&lookAndFeel_);
    editor_.setResizable(true, false);
    addAndMakeVisible(editor_);
    addAndMakeVisible(bar_);
    addChildComponent(noticeBar_);
    addChildComponent(dialog_);
    addChildComponent(fileDialog_);
    setSize(editor_.getWidth(), editor_.getHeight() + TransportBar::height);

    bar_.mute.onClick = [this] { toggleMute(); };
    bar_.filter.setMenu([this] { return filterMenu(); });
    bar_.source.setMenu([this] { return sourceMenu(); });
    bar_.audio.onClick = [this] { askForAudio(); };
    bar_.record.onClick = [this] { toggleRecording(); };
    bar_.capture.onClick = [this] {
        session_.captureProgress() ? session_.cancelCapture() : askForCapture();
    };

    if (!autosave.complaint().empty())
        tell(Notice{
            true, toJuce(autosave.complaint() + " It is left as it is, so your changes are not remembered."),
            "Set it aside", [this] {
                noticeBar_.dismiss();
                showingFailure([this] { autosave_.startAfresh(); });
            }});
    session_.reopen();
    autosave_.takeAsUnchanged(session_.settingsToKeep());
    bar_.show(session_);
    startTimerHz(ticksPerSecond);
}

LiveView::~LiveView() {
    setLookAndFeel(nullptr);
}

void LiveView::open(const std::filesystem::path& file) {
    editor_.filesDropped({toJuce(toUtf8(std::filesystem::absolute(file)))}, 0, 0);
}

void LiveView::finish() {
    stopTimer();
    correctionView_.reset();
    session_.stopRecording();
    autosave_.saveAll(session_.settingsToKeep());
}

void LiveView::timerCallback() {
    session_.update();
    if (correctionView_ && correctionView_->isOver())
        showCorrection(nullptr);
    if (correctionView_)
        correctionView_->refresh();
    bar_.setCorrecting(correctionView_ != nullptr);
    bar_.show(session_);
    if (++ticks_ % ticksPerSave == 0 || session_.howlHz() > 0) // after a howl, the user may pull the plug
        showingFailure([this] { autosave_.saveChanges(session_.settingsToKeep()); });
}

void LiveView::resized() {
    auto area = getLocalBounds();
    bar_.setBounds(area.removeFromBottom(TransportBar::height));
    editor_.setBounds(area);
    if (correctionView_)
        correctionView_->setBounds(area);
    placeNotice();
}

bool LiveView::keyPressed(const juce::KeyPress& key) {
    if (key == juce::KeyPress::escapeKey && noticeBar_.isVisible()) {
        noticeBar_.dismiss();
        return true;
    }
    // The editor's keys work while a button of the bar has the focus.
    return muteKey_.keyPressed(key, this) || (!correctionView_ && editor_.keyPressed(key));
}

void LiveView::toggleMute() {
    // A sweep plays even while the output is muted.
    const bool wasCapturing = session_.captureProgress().has_value();
    session_.cancelCapture();
    const bool mutes = wasCapturing || !session_.settings().isMuted;
    if (correctionView_ && !mutes) // the microphone stands in front of the speakers
        session_.playAloud();
    else
        session_.setMuted(mutes);
    if (!session_.settings().isMuted)
        forgetThoseOffering(turnUpLabel);
    bar_.show(session_);
}

juce::PopupMenu LiveView::filterMenu() {
    const AudioPath& audio = session_.audio();
    const auto change = [this](const auto& action) {
        return [this, action] {
            forgetOutcomes();
            forgetAudioFailures();
            showingFailure(action);
        };
    };
    juce::PopupMenu menu;
    if (audio.devicesInUse() != nullptr)
        menu.addSectionHeader(toJuce("Output filter of " + audio.devicesInUse()->output.name));
    menu.addItem("None", audio.hasFilter(), !audio.hasFilter(),
                 change([this] { session_.setOutputFilter({}); }));
    if (const OutputFilter* filter = audio.chain().filter())
        menu.addItem(toJuce(filter->name()), true, true, [] {});
    menu.addSeparator();
    if (const auto kept =
            audio.chain().filter() != nullptr ? audio.chain().filter()->correction() : std::nullopt)
        menu.addItem(toJuce("Change the correction…"), change([this, kept = *kept] {
                         showCorrection(std::make_unique<RoomCorrection>(session_, kept));
                     }));
    menu.addItem("Move the current sound here", [this] { moveSoundToOutputFilter(); });
    menu.addItem(toJuce("File or preset…"), [this, change] {
        picker_.open({.title = "Choose the output filter",
                      .allowsSeveral = true,
                      .onChosen = [this, change](const FilePicker::Files& files) {
                          change([&] { session_.loadOutputFilter(files); })();
                      }});
    });
    return menu;
}

void LiveView::moveSoundToOutputFilter() {
    forgetThoseOffering(keepLabel);
    forgetAudioFailures();
    showingFailure([this] { session_.moveSoundToOutputFilter(); });
}

juce::PopupMenu LiveView::sourceMenu() {
    const Source playing = session_.source();
    const std::filesystem::path file = session_.settings().soundFile;
    juce::PopupMenu menu;
    menu.addItem("Live input", session_.audio().hasInput() || session_.settings().source == Source::computer,
                 playing == Source::input, [this] { chooseSource(Source::input); });
    if (std::ranges::any_of(session_.audio().devices(), &Device::isOnSoundServer))
        menu.addItem("Computer's sound", true, playing == Source::computer,
                     [this] { chooseSource(Source::computer); });
    menu.addItem("Demo sound", true, playing == Source::demo, [this] { chooseSource(Source::demo); });
    if (!file.empty())
        menu.addItem(toJuce(toUtf8(file.filename())), true, playing == Source::file,
                     [this, file] { chooseSource(Source::file, file); });
    menu.addSeparator();
    menu.addItem(toJuce("Sound file…"), [this, file] {
        picker_.open({.title = "Play a sound file",
                      .folder = file.parent_path(),
                      .patterns = "*.wav;*.flac;*.aif;*.aiff;*.ogg;*.opus;*.mp3;*.caf;*.w64",
                      .onChosen = [this](const FilePicker::Files& files) {
                          chooseSource(Source::file, files.front());
                      }});
    });
    return menu;
}

void LiveView::askForAudio() {
    // Looking for devices stops the sound, so it is done unasked only when there is none.
    if (session_.audio().devicesInUse() == nullptr && session_.recorder() == nullptr) {
        forgetAudioFailures();
        session_.reopen();
    }
    audioForm_.edit(session_.settings(), session_.audio().devices());
    const auto apply = [this] {
        forgetAudioFailures();
        session_.chooseAudio(audioForm_.request());
    };
    dialog_.ask({"Audio", session_.recorder() != nullptr ? "A change ends the recording, and saves it." : "",
                 "Apply", apply, &audioForm_, 480});
}

void LiveView::askForCapture() {
    CaptureSettings settings = session_.settings().capture;
    settings.isStereo = session_.settings().stream.isStereo;
    captureForm_.edit(settings);
    const auto start = [this] {
        forgetOutcomes();
        session_.startCapture(captureForm_.settings(), newInMusicFolder("Capture"));
    };
    dialog_.ask(
        {"Capture a room",
         "A rising tone is played and recorded, even while the output is muted. Start with the speakers "
         "turned down, and keep quiet until it is done. The result is saved in your music folder.",
         "Start", start, &captureForm_, 480, toJuce("Correct my speakers…"), [this] { askForCorrection(); }});
}

void LiveView::askForCorrection() {
    const DevicePair* devices = session_.audio().devicesInUse();
    const bool knowsMicrophone =
        devices != nullptr && devices->input && session_.settings().source != Source::computer;
    const auto start = [this] {
        forgetOutcomes();
        RoomCorrection::Setup setup = correctionForm_.setup();
        setup.capture.sweep.levelDb = session_.settings().capture.sweep.levelDb;
        setup.folder = newInMusicFolder("Speakers", "");
        showCorrection(std::make_unique<RoomCorrection>(session_, std::move(setup)));
    };
    dialog_.ask(
        {"Correct my speakers",
         toJuce(text(
             "Each speaker is measured at a few seats, which takes about five minutes. The microphone is ",
             knowsMicrophone ? text('"', devices->input->name, "\": you can choose another")
                             : "the input that is chosen",
             " under Audio.")),
         "Start", start, &correctionForm_, 480});
}

void LiveView::showCorrection(std::unique_ptr<RoomCorrection> correction) {
    correctionView_.reset();
    editor_.setVisible(correction == nullptr);
    if (correction) {
        correctionView_ = std::make_unique<CorrectionView>(
            CorrectionView::Owner{session_, dialog_, picker_,
                                  [this](const SessionMessage& message) { tell(message); }},
            std::move(correction));
        addAndMakeVisible(*correctionView_, 0);
    }
    resized();
}

void LiveView::chooseSource(Source source, const std::filesystem::path& file) {
    forgetOutcomes();
    showingFailure([&] { session_.chooseSource(source, file); });
}

void LiveView::toggleRecording() {
    forgetOutcomes();
    if (session_.recorder() != nullptr)
        session_.stopRecording();
    else
        showingFailure([this] { session_.startRecording(newInMusicFolder("Recording")); });
}

void LiveView::tell(const SessionMessage& message) {
    using enum SessionMessage::Kind;
    const auto offer = [&](bool isError, const char* label, std::function<void()> action) {
        tell(Notice{isError, toJuce(message.words), label, std::move(action)});
    };
    switch (message.kind) {
    case failure:
        return offer(true, "", {});
    case audioFailure:
        if (session_.audio().needsRestart())
            return offer(true, restartLabel, restart_);
        [[fallthrough]];
    case filterFailure:
        return offer(true, chooseLabel, [this] { askForAudio(); });
    case howl:
        return offer(true, turnUpLabel, [this] {
            session_.setMuted(false);
            forgetThoseOffering(turnUpLabel);
        });
    case crossover:
        return offer(true, keepLabel, [this] { moveSoundToOutputFilter(); });
    case done:
        return offer(false, "", {});
    case saved:
        return offer(false, "Show", [file = message.file] { platform::showInFolder(file); });
    case captured:
        return offer(false, "Load", [this, file = message.file] {
            open(file);
            forgetOutcomes();
        });
    }
}

void LiveView::tell(Notice notice) {
    notice.onDismiss = [this] {
        notices_.pop_front();
        showFirstNotice();
    };
    std::erase_if(notices_, [&](const Notice& each) { return each.message == notice.message; });
    notices_.push_front(std::move(notice));
    showFirstNotice();
}

void LiveView::showFirstNotice() {
    if (notices_.empty()) {
        noticeBar_.setVisible(false);
        return;
    }
    noticeBar_.show(notices_.front());
    placeNotice();
}

void LiveView::placeNotice() {
    // At the top of the picture, under its toolbar, it hides neither the spectra nor the editor's notices.
    const auto room = editor_.displayBounds().reduced(6 * gap, 5 * gap + 2);
    noticeBar_.setRoom(room);
    noticeBar_.setTopLeftPosition(noticeBar_.getX(), room.getY());
}

void LiveView::forgetOutcomes() {
    std::erase_if(notices_, [](const Notice& each) { return !each.isError || each.actionLabel.isEmpty(); });
    showFirstNotice();
}

void LiveView::forgetAudioFailures() {
    forgetThoseOffering(restartLabel);
    forgetThoseOffering(chooseLabel);
}

void LiveView::forgetThoseOffering(const juce::String& actionLabel) {
    std::erase_if(notices_, [&](const Notice& each) { return each.actionLabel == actionLabel; });
    showFirstNotice();
}

} // namespace cauchy::ui
