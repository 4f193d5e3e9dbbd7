// ![Alt text](photo.jpg "A caption"), alone in its paragraph.
import { element, replaceAll } from "../../tree.ts";
import type { MarkdownExtension } from "../../types.ts";
import { text } from "./tokens.ts";

export const imageCaptions: MarkdownExtension = {
  setting: "image_captions",
  trigger: /!\[/,
  transform(tree) {
    replaceAll(tree, "paragraph", ({ children: [image, other], position }) => {
      if (other || image?.type !== "image" || !image.title) return undefined;
      const caption = element("figcaption", {}, [text(image.title)]);
      return { ...element("figure", {}, [{ ...image, title: null }, caption]), position };
    });
  },
};
