#pragma once

#include "plugin/editor/editor.h"
#include "standalone/session/session.h"
#include "standalone/window/audio_form.h"
#include "standalone/window/autosave.h"
#include "standalone/window/capture_form.h"
#include "standalone/window/correction_form.h"
#include "standalone/window/correction_view.h"
#include "standalone/window/mute_key.h"
#include "standalone/window/transport_bar.h"

#include <deque>

namespace cauchy::ui {

/// All that is inside the standalone window: the plugin's editor, and under it the controls of a Session.
class LiveView final : public juce::Component, public ShowsLatency, private juce::Timer {
public:
    /// Opens the audio devices. `restart` is offered when only a new process can reach the audio system.
    LiveView(Processor& processor, Autosave& autosave, const Guards& guards, std::function<void()> restart);
    ~LiveView() override;

    /// Loads an impulse response or a preset, as if it had been dropped on the editor.
    void open(const std::filesystem::path& file);

    /// Ends a recording, and saves the settings and the state. Throws Error.
    void finish();

    bool keyPressed(const juce::KeyPress& key) override;

private:
    void timerCallback() override;
    void resized() override;

    [[nodiscard]] juce::PopupMenu sourceMenu();
    [[nodiscard]] juce::PopupMenu filterMenu();
    void toggleMute();
    void moveSoundToOutputFilter();
    void chooseSource(Source source, const std::filesystem::path& file = {});
    void askForAudio();
    void askForCapture();
    void askForCorrection();
    void showCorrection(std::unique_ptr<RoomCorrection> correction); ///< or with null the editor again
    void toggleRecording();

    /// The newest notice is shown. An earlier one comes back when it has been dismissed.
    void tell(const SessionMessage& message);
    void tell(Notice notice);
    void showFirstNotice();
    void placeNotice();

    /// What earlier actions came to is stale once the user tries another.
    void forgetOutcomes();
    void forgetAudioFailures();
    void forgetThoseOffering(const juce::String& actionLabel);

    template <typename Action>
    void showingFailure(const Action& action);

    Autosave& autosave_;
    std::function<void()> restart_;
    LookAndFeel lookAndFeel_;
    Editor editor_;
    TransportBar bar_;
    NoticeBar noticeBar_;
    std::deque<Notice> notices_;
    AudioForm audioForm_;
    CaptureForm captureForm_;
    CorrectionForm correctionForm_;
    Dialog dialog_;
    Dialog fileDialog_; ///< over the other, for a form that asks for a file
    FilePicker picker_{fileDialog_};
    Tooltips tooltips_{*this};
    MuteKey muteKey_{[this] { toggleMute(); }};
    int ticks_ = 0;
    Session session_;
    std::unique_ptr<CorrectionView> correctionView_;
};

} // namespace cauchy::ui
