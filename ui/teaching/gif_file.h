#pragma once

#include "ui/teaching/animation_file.h"

struct GifFileType;

namespace armscope::ui {

/// It loops. Each picture has its own colours, and holds only the part that has changed.
class GifFile : public AnimationFile {
public:
    GifFile();
    ~GifFile() override;

    void add(const QImage& picture, double seconds) override;
    QByteArray finish() override;

private:
    void start(const QSize& size);

    QByteArray m_bytes;
    GifFileType* m_file;
    QImage m_last;
};

} // namespace armscope::ui
