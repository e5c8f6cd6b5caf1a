target_sources(cauchy_effect PRIVATE
    atomic_file.cpp channel_order.cpp container.cpp file.cpp file_names.cpp input_files.cpp plain_text.cpp
    platform.cpp quantizer.cpp sndfile_decoder.cpp sound_handle.cpp sound_reader.cpp sound_writer.cpp
    tap_writer.cpp temporary_path.cpp user_folders.cpp wav_stream.cpp wavpack_decoder.cpp)
target_link_libraries(cauchy_effect PRIVATE Cauchy::wavpack)
