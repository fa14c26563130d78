import { GlProgram, Shader, Texture, type UniformGroup } from 'pixi.js';
import type { ShaderSource } from './glsl.js';
import { meshShaderSource, type MeshVariant } from './mesh-shader.js';
import { pictureShaderSource } from './picture-shader.js';
import { SPRITE_SHADER_SOURCE } from './sprite-shader.js';

/** The shaders of one renderer. Each variant is made the first time that it is needed. */
export class ShaderCache {
  private readonly shadersByName = new Map<string, Shader>();

  /** All the shaders share `uniforms`, and each reads those that it declares. */
  constructor(private readonly uniforms: UniformGroup) {}

  /** The shader that draws a mesh. */
  forMesh(variant: MeshVariant): Shader {
    const name = `mesh-${variant.kinds}-${variant.needsDepth}-${variant.isHairlines}`;
    const cached = this.shadersByName.get(name);
    return cached ?? this.create(name, meshShaderSource(variant), ['uImage', 'uRecords']);
  }

  /** The shader that draws a picture, through a clip or not. */
  forPicture(hasClip: boolean): Shader {
    const name = `quad-${hasClip}`;
    const cached = this.shadersByName.get(name);
    return cached ?? this.create(name, pictureShaderSource(hasClip), ['uImage', 'uClip']);
  }

  forSprites(): Shader {
    const cached = this.shadersByName.get('sprites');
    return cached ?? this.create('sprites', SPRITE_SHADER_SOURCE, ['uImage']);
  }

  /** Destroys the shaders but not their programs, which other pixi.js renderers may share. */
  destroy(): void {
    for (const shader of this.shadersByName.values()) {
      shader.destroy();
    }
  }

  private create(name: string, source: ShaderSource, textureNames: readonly string[]): Shader {
    const glProgram = GlProgram.from({
      ...source,
      name: `burin-${name}`,
      preferredFragmentPrecision: 'highp',
    });

    // A pixi.js shader has to be made with all its resources, so each texture starts out empty.
    const resources: Record<string, unknown> = { uniforms: this.uniforms };
    for (const textureName of textureNames) {
      resources[textureName] = Texture.EMPTY.source;
    }

    const shader = new Shader({ glProgram, resources });
    this.shadersByName.set(name, shader);
    return shader;
  }
}
