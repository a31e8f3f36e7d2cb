#pragma once

#include "ui/basics/background_job.h"

#include <QDialog>

namespace fluxscope {

/// The built-in lessons by chapter, and the cases, with their descriptions, and thumbnails that are
/// computed in the background when it is first opened.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent);

    [[nodiscard]] bool isBusy() const { return m_job.isBusy(); }

signals:
    /// The name of a built-in lesson or case.
    void chosen(const QString& name);

private:
    BackgroundJob m_job;
};

} // namespace fluxscope
