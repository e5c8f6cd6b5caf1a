#pragma once

#include "standalone/session/room_correction.h"
#include "standalone/window/form.h"

namespace cauchy::ui {

/// The choices before a correction is measured: the microphone's calibration, and the seats.
class CorrectionForm final : public Form {
public:
    /// `chooseFile` asks for a calibration, and gives it to setMicrophone().
    explicit CorrectionForm(const std::function<void()>& chooseFile);

    /// Throws Error if the file is no calibration.
    void setMicrophone(const std::filesystem::path& file);
    [[nodiscard]] const RoomCorrection::Setup& setup() const { return setup_; }

private:
    RoomCorrection::Setup setup_;
};

} // namespace cauchy::ui
