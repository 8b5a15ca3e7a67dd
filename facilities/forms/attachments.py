from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Model

from facilities.editing import Editor
from facilities.forms.base import RecordForm, SectionedForm
from facilities.models import Attachment, StoredFile

LARGEST_MB = 25


class AttachForm(SectionedForm, forms.Form):
    file = forms.FileField(
        max_length=255,
        widget=forms.FileInput(attrs={"data-largest-mb": LARGEST_MB}),
        help_text=f"Any kind of file, up to {LARGEST_MB} MB.",
    )
    kind = forms.ChoiceField(label="What it is", choices=Attachment.Kind)

    def clean_file(self) -> "UploadedFile[bytes]":
        file: UploadedFile[bytes] = self.cleaned_data["file"]
        if (file.size or 0) > LARGEST_MB * 1024 * 1024:
            raise ValidationError(f"The file is larger than {LARGEST_MB} MB.")
        return file

    def store(self, editor: Editor, subject: Model) -> Attachment:
        file = self.cleaned_data["file"]
        attachment = Attachment(
            subject_model=subject._meta.label_lower,
            subject_id=subject.pk,
            kind=self.cleaned_data["kind"],
            name=file.name,
            size=file.size,
            sha256=StoredFile.keep(file.read()),
        )
        editor.add(attachment)
        return attachment


class AttachmentForm(RecordForm[Attachment]):
    """Its description can be corrected. The file itself cannot."""

    class Meta:
        model = Attachment
        fields = ["name", "kind"]
