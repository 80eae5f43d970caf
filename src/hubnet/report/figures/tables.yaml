figures/captions:
  about: The figures, with their captions
  columns:
    figure: [text, "The file's name, without its ending."]
    title: [text, The figure's title.]
    caption: [text, A caption for a manuscript.]
    notice: [text, Characters that no installed font can draw.]
